// The production builds of Vue and MobX have other names inside. Each check file runs in a process of its own.
process.env.NODE_ENV = 'production';
await import('./stores.check.js');
