import { portableReport } from './portable.js';

export default {
  async test() {
    console.log(await portableReport());
  },
};
