/** Whether a suite can have its service. In CI, one that cannot fails. */
export function canProvide(name, provide) {
  try {
    provide();
    return true;
  } catch (error) {
    if (process.env.CI) throw error;
    process.stderr.write(`Skipping the tests on ${name}. ${error.message}\n`);
    return false;
  }
}
