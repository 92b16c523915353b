import { suppressStaticInitializationFor } from 'powerseam';

suppressStaticInitializationFor('../../../legacy/suppressed/reporting.js');
