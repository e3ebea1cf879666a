// This folder is a package of its own, so it cannot import truecopy by name.
export * from '../../dist/index.mjs';
export * from '../../dist/msgpack.mjs';
