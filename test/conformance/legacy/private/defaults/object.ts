export default { url: 'real' };
