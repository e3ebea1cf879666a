const { runInNewContext } = require('node:vm');

const api = { ...require('truecopy'), ...require('truecopy/msgpack'), lite: require('truecopy/lite') };
import('./report.js').then(({ report }) => console.log(JSON.stringify(report(api, runInNewContext))));
