export function save(name: string): string {
  return `saved ${name}`;
}

export const routes = { save };

export const saveDraft = save.bind(null, 'draft');

const listeners = [save];

export function emit(name: string): string[] {
  return listeners.map((listener) => listener(name));
}

export default save;
