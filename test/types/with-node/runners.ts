import { expect as jestExpect } from 'expect';
import { anyString, verify } from 'powerseam';
import { expect } from 'vitest';
import { charge, order, save } from '../consumer/shop.js';

// The runners' matchers fit ours.
verify(charge).calledWith(expect.any(Number), expect.stringContaining('E'));
verify(charge).calledWith(jestExpect.any(Number), jestExpect.stringContaining('E'));
verify(save).calledWith({ ...order, id: expect.any(Number), customer: jestExpect.objectContaining({ name: 'Ann' }) });
// @ts-expect-error the values beside them are still checked
verify(charge).calledWith(jestExpect.any(Number), 'GBP');

// And ours fit theirs.
expect(charge).toHaveBeenCalledWith(1, anyString());
jestExpect(charge).toHaveBeenCalledWith(1, anyString());
