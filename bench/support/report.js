export const report = (result) => console.log(`\nresult: ${JSON.stringify(result)}`);
