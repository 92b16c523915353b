import { app, connect } from '../load-time/infrastructure.js';

export const store = connect('admin store');

app.listen(7003);
