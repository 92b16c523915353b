export function tenant(): string {
  return 'real';
}
