export default function (Posts: any, prefix: string) {
  const LIMIT = 3;
  Posts.create = async function () {
    return `${await notify()}, ${LIMIT}`;
  };
  async function notify(): Promise<string> {
    return `${prefix} notified`;
  }
}
