// For a command-line engine, which has `print`.
import { portableReport } from './portable.js';

portableReport().then(print);
