/** First in, first out, in constant time. */
export class Queue<T> {
  private items: (T | undefined)[] = [];
  private head = 0;

  get size(): number {
    return this.items.length - this.head;
  }

  get first(): T | undefined {
    return this.size > 0 ? this.items[this.head] : undefined;
  }

  push(item: T): void {
    this.items.push(item);
  }

  *[Symbol.iterator](): Iterator<T> {
    for (let i = this.head; i < this.items.length; i++) yield this.items[i] as T;
  }

  dropFirst(): void {
    this.items[this.head++] = undefined;
    if (this.head < 1024 || this.head < this.size) return;
    this.items = this.items.slice(this.head);
    this.head = 0;
  }
}
