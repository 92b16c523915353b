import { spyOn } from 'powerseam';

declare const rates: { lookup(code: string): number; load(id: number): Promise<string>; region: string };

const lookup = spyOn(rates, 'lookup')
  .mockReturnValue(2)
  .mockImplementation((code) => code.length);
export const firstCode: string = lookup.mock.calls[0][0];
spyOn(rates.load).mockResolvedValueOnce('a').mockRejectedValue(new Error('down'));
spyOn(rates, 'region', 'get').mockReturnValue('north');
spyOn(rates, 'notExported').mockReturnValue('anything');
spyOn<(net: number) => number>(rates, 'tax').mockReturnValue(1).mockRestore();

// @ts-expect-error -- the wrong result
lookup.mockReturnValue('2');
// @ts-expect-error -- the wrong parameter
lookup.mockImplementation((code: number) => code);
// @ts-expect-error -- it gives no promise
lookup.mockResolvedValue(2);
// @ts-expect-error -- the wrong resolved value
spyOn(rates, 'load').mockResolvedValue(2);
// @ts-expect-error -- a private name that was given a type
spyOn<(net: number) => number>(rates, 'tax').mockReturnValue('1');
