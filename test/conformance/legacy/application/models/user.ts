import { db } from '../database.js';

const { Model } = db;

export class User extends Model {
  static table = db.name.toUpperCase();

  greet(): string {
    return 'hello';
  }
}
