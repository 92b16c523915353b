import { describeBehaviour } from './behaviour/all.js';
import { ava, jasmine, qunit, tape } from './variants/registered.js';

for (const [dialect, host] of Object.entries({ jasmine, ava, tape, qunit })) {
  describeBehaviour({ host, dialect: dialect as 'jasmine' });
}
