export default class {
  kind = 'real';
}
