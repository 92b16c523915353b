export default function () {
  return 'real';
}
