export const ping = () => 'pong';
