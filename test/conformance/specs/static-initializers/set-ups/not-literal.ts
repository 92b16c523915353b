import { suppressStaticInitializationFor } from 'powerseam';

const specifier = ['..', '..', '..', 'legacy', 'suppressed', 'reporting.js'].join('/');

suppressStaticInitializationFor(specifier);
