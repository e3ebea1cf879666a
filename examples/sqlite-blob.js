// node examples/sqlite-blob.js [FILE]: keeps a list of instances in one SQLite blob, and adds to it on each run.
import Database from 'better-sqlite3';
import { deserialize, serialize } from 'truecopy/msgpack';

class Customer {
  constructor(name) {
    this.name = name;
  }
}

class Order {
  placed = new Date();

  constructor(customer, prices) {
    this.customer = customer;
    this.prices = new Map(Object.entries(prices));
  }

  get cents() {
    return [...this.prices.values()].reduce((sum, price) => sum + price, 0n);
  }
}

const database = new Database(process.argv[2] ?? ':memory:');
database.exec('CREATE TABLE IF NOT EXISTS lists (name TEXT PRIMARY KEY, content BLOB NOT NULL)');

function save(name, list) {
  database.prepare('REPLACE INTO lists VALUES (?, ?)').run(name, serialize(list));
}

function load(name) {
  const blob = database.prepare('SELECT content FROM lists WHERE name = ?').pluck().get(name);
  return blob ? deserialize(blob, { types: [Customer, Order] }) : [];
}

const earlier = load('orders');
const ada = earlier[0]?.customer ?? new Customer('Ada');
save('orders', [...earlier, new Order(ada, { tea: 450n, scone: 300n }), new Order(ada, { coffee: 380n })]);

const orders = load('orders');
for (const { customer, cents, placed } of orders)
  console.log(`${placed.toISOString()} ${customer.name}: ${cents} cents`);
console.log(`${orders.length} orders share ${new Set(orders.map((order) => order.customer)).size} customer`);
database.close();
