export const report = (result) => console.log(`result: ${JSON.stringify(result)}`);
