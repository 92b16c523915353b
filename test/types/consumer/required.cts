import powerseam = require('powerseam');

declare function lookup(currency: string): number;

powerseam.when(lookup).calledWith(powerseam.anyString()).thenReturn(1);
// @ts-expect-error the types for require are as exact as those for import
powerseam.when(lookup).thenReturn('1');
