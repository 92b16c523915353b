export function greet(): string {
  return 'loaded late';
}
