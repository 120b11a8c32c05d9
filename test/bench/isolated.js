const [moduleUrl, name, values] = process.argv.slice(2);
const measure = (await import(moduleUrl))[name];
const before = process.memoryUsage.rss();
const figures = await measure(...JSON.parse(values));
console.log(JSON.stringify({ ...figures, bytes: 1024 * process.resourceUsage().maxRSS - before }));
