import { portableReport } from '../../runtimes/consumer/portable.js';
import { inFrame } from './frame.js';

await fetch('/result', { method: 'POST', body: await portableReport(inFrame) });
