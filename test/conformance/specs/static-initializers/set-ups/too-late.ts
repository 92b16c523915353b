import { suppressStaticInitializationFor } from 'powerseam';

suppressStaticInitializationFor('../../../legacy/suppressed/already-running.js');
