const config = { url: 'real' };

export default config;
