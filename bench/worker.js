// Measures one subject of one suite, alone in its process, and prints the figures as JSON.
const [suite, subject] = process.argv.slice(2);
const { subjects, measure } = await import(`./suites/${suite}.js`);
console.log(JSON.stringify(await measure(await subjects[subject]())));
