export const regionAtLoad = process.env.POWERSEAM_CONFORMANCE_REGION ?? 'unset';

export function region(): string {
  return process.env.POWERSEAM_CONFORMANCE_REGION ?? 'unset';
}
