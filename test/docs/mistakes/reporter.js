// Gives node:test's results in the shape of Vitest's JSON report.
export default async function* report(events) {
  const assertionResults = [];
  for await (const { type, data } of events) {
    if (type === 'test:pass' || type === 'test:fail') {
      const failureMessages = type === 'test:fail' ? [data.details.error.cause.stack] : [];
      assertionResults.push({ title: data.name, status: type === 'test:fail' ? 'failed' : 'passed', failureMessages });
    }
    // A test has one error, so a second follows it as a diagnostic.
    if (type === 'test:diagnostic' && data.file) assertionResults.at(-1).failureMessages.push(data.message);
  }
  yield JSON.stringify({ testResults: [{ assertionResults }] });
}
