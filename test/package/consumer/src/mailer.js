export class Mailer {
  constructor(host) {
    throw new Error(`There is no mail server at ${host}`);
  }

  send(text) {
    throw new Error(`Really sent: ${text}`);
  }
}
