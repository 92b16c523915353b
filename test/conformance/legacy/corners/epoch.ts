export const epoch = () => new Date(0);
