export default () => 'real';
