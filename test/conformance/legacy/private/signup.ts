import { Mailer } from '../billing/mailer.js';
import { effects } from '../effects.js';

export class Signup {
  #mailer = new Mailer('signup');
  declare private audit: { note(text: string): void };
  greet = (name: string): string => `Welcome, ${name}`;

  constructor() {
    effects.push('build signup');
    this.audit = { note: (text) => effects.push(text) };
  }

  preview(name: string): string {
    return this.#subject(name);
  }

  register(name: string): string {
    this.audit.note(`registered ${name}`);
    return this.#mailer.send(`${name}@example.test`, this.#subject(name));
  }

  #subject(name: string): string {
    return `Hello ${name}`;
  }
}

export class TrialSignup extends Signup {
  #days = 14;

  offer(name: string): string {
    return `${this.preview(name)}: ${this.#days} days`;
  }
}
