// Saves to the path given as user 65534, who is also in group 4321. Prints 'saved' or the code of the error.
import { saveFile } from 'truecopy/node';

process.setgroups([4321]);
process.setegid(65534);
process.seteuid(65534);
console.log(
  await saveFile(process.argv[2], 'new').then(
    () => 'saved',
    ({ code }) => code,
  ),
);
