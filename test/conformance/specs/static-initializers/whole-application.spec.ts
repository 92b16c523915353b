import { explain, suppressStaticInitializationFor } from 'powerseam';
import * as main from '../../legacy/application/main.js';
import * as user from '../../legacy/application/models/user.js';
import { sandbox } from '../../legacy/application/setup-tests.js';
import { effects } from '../../legacy/effects.js';
import { describe, expect, test } from '../../runner.js';

suppressStaticInitializationFor('../../legacy/application/**', { except: ['logger'] });

describe('a glob', () => {
  test('suppresses every file that it matches, but for the names that it finds in some', () => {
    expect([main.db, main.logger]).toEqual([undefined, { name: 'application' }]);
    expect(effects).not.toContain('connect application database');
    expect(effects).not.toContain('listen 7010');
  });

  test("lets one module build on another's suppressed export", () => {
    expect([new main.User().greet(), main.User.table]).toEqual(['hello', undefined]);
    expect(explain(user)).toContain('User.table');
  });

  test('leaves a set-up file alone', () => {
    expect(sandbox.name).toBe('application sandbox');
  });
});
