// Installs the engines and compilers for spec/runtimes: from npm where their makers publish them there,
// and otherwise from conda-forge.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { inCheckout, installOnce, installSidePackage } from './side-package.js';

const FROM_CONDA_FORGE = {
  node20: 'nodejs=20',
  node22: 'nodejs=22',
  node24: 'nodejs=24',
  node26: 'nodejs=26',
  quickjs: 'quickjs',
};

const folder = inCheckout('spec/runtimes/engines');

// Bun, Deno and workerd put their executables in place with install scripts.
installSidePackage(folder, { runScripts: true });

for (const [name, wanted] of Object.entries(FROM_CONDA_FORGE)) {
  const prefix = join(folder, '.conda', name);
  installOnce(join(prefix, '.installed'), wanted, () => {
    const args = ['create', '--quiet', '--yes', '--override-channels', '-c', 'conda-forge', '--prefix', prefix, wanted];
    const result = spawnSync('micromamba', args, { stdio: 'inherit' });
    if (result.error) console.error(`Cannot install ${wanted}: put micromamba on PATH (${result.error.message}).`);
    return result;
  });
}
