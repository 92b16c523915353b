process.env.POWERSEAM_CONFORMANCE_PLUGIN = 'loaded';
