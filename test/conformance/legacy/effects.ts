/** Stands for the outside world: legacy code notes here whatever it really did. */
export const effects: string[] = [];
