import {
  mock,
  mockModule,
  never,
  restoreAll,
  verify,
  verifyNew,
  verifyNoInteractions,
  verifyStatic,
  when,
  whenNew,
} from 'powerseam';
import * as devices from '../../legacy/mocked/devices.js';
import * as office from '../../legacy/mocked/office.js';
import calibrate, { scan, Scanner } from '../../legacy/mocked/scanner.js';
import * as scanner from '../../legacy/mocked/scanner.js';
import { describe, expect, test } from '../../runner.js';
import { usageError, verificationError } from '../../support.js';

mockModule('../../legacy/mocked/scanner.js', { values: { MODEL: 'fake', RANGE: [-1, undefined, Infinity] } });

describe('mockModule', () => {
  test('gives every way of importing the same mock, and never loads the module', async () => {
    when(scan).thenCall((tray) => `page ${tray}`);
    when(calibrate).thenReturn(7);

    expect([office.byName(), office.byNamespace('scan'), office.byDefault()]).toEqual(['page 1', 'page 2', 7]);
    expect(await office.byDynamicImport()).toBe('page 3');
    expect([devices.scan(4), devices.scanning.scan(5), devices.KINDS]).toEqual(['page 4', 'page 5', ['scanner']]);
  });

  test('gives plain values to the exports that are named', () => {
    expect(office.settings()).toEqual({ MODEL: 'fake', RANGE: [-1, undefined, Infinity] });
  });

  test('records with no stub, for each test alone', () => {
    verifyNoInteractions(scanner);
    office.byName();

    verify(scan).calledWith(1);
    verifyStatic(scanner).scan(1);
    verify(scanner, 'scan').called();
    expect(() => verify(scan, never()).called()).toThrow(verificationError('scanner.scan'));
    expect(() => verifyNoInteractions(scanner)).toThrow(verificationError('scanner.scan'));
  });

  test('takes a stub by the namespace and a key, and on a static', () => {
    when(scanner, 'scan').thenReturn('by key');
    when(Scanner.list).thenReturn(['usb-1']);

    expect([office.byName(), Scanner.list()]).toEqual(['by key', ['usb-1']]);
  });

  test('constructs a deep mock, and records that', () => {
    const opened = office.open('usb-2');
    opened.feeder.eject(2);

    expect(opened instanceof Scanner).toBe(true);
    verifyNew(Scanner).withArguments('usb-2');
    verify(opened.feeder.eject).calledWith(2);
    expect(() => verifyNew(Scanner).withArguments('usb-3')).toThrow(verificationError('usb-2'));
  });

  test('lets whenNew choose the instance', () => {
    const chosen = mock<Scanner>();
    whenNew(Scanner).withArguments('usb-4').thenReturn(chosen);

    expect(office.open('usb-4') === chosen).toBe(true);
  });

  test('reaches an instance that was made at load time, and a subclass, through the prototype', () => {
    when(Scanner.prototype.read).thenReturn('text');

    expect([office.byShared(), new office.Duplex('usb-5').bothSides()]).toEqual(['text', 'text twice']);
    verifyNew(Scanner).withArguments('usb-5');
  });

  test('outlasts restoreAll', async () => {
    restoreAll();
    when(scan).thenReturn('still mocked');

    expect(await office.byDynamicImport()).toBe('still mocked');
  });

  test('is refused anywhere but at the top level', () => {
    expect(() => mockModule('../../legacy/mocked/scanner.js')).toThrow(usageError('INVALID_ARGUMENT', 'top level'));
  });
});
