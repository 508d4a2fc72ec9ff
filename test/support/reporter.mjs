import Mocha from 'mocha';

/** Dots, and then one line that a CI system can read. */
export default class Tally extends Mocha.reporters.Dot {
  constructor(runner, options) {
    super(runner, options);
    runner.once('end', () => console.log(`${this.stats.passes} passed, ${this.stats.failures} failed`));
  }
}
