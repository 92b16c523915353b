import { suppressStaticInitializationFor } from 'powerseam';

suppressStaticInitializationFor('../../../legacy/suppressed/no-such-module.js');
