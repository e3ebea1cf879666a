// node examples/sqlite-blob.js [FILE]: keeps a list of instances in one SQLite blob, and adds to it on each run.
// sql.js is SQLite compiled to WebAssembly. Any driver that takes and gives a Uint8Array works the same way.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import loadSqlite from 'sql.js';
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

const file = process.argv[2];
const { Database } = await loadSqlite();
const database = new Database(file && existsSync(file) ? readFileSync(file) : undefined);
database.run('CREATE TABLE IF NOT EXISTS lists (name TEXT PRIMARY KEY, content BLOB NOT NULL)');

function save(name, list) {
  database.run('REPLACE INTO lists VALUES (?, ?)', [name, serialize(list)]);
}

function load(name) {
  const [found] = database.exec('SELECT content FROM lists WHERE name = ?', [name]);
  return found ? deserialize(found.values[0][0], { types: [Customer, Order] }) : [];
}

const earlier = load('orders');
const ada = earlier[0]?.customer ?? new Customer('Ada');
save('orders', [...earlier, new Order(ada, { tea: 450n, scone: 300n }), new Order(ada, { coffee: 380n })]);

const orders = load('orders');
for (const { customer, cents, placed } of orders)
  console.log(`${placed.toISOString()} ${customer.name}: ${cents} cents`);
console.log(`${orders.length} orders share ${new Set(orders.map((order) => order.customer)).size} customer`);
if (file) writeFileSync(file, database.export());
database.close();
