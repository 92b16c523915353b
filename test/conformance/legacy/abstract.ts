export abstract class Store {
  abstract load(id: string): string;
}

export abstract class Exporter {
  abstract format(row: string): string;

  export(rows: string[]): string {
    return rows.map((row) => this.format(row)).join();
  }
}
