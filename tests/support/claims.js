// A made-up claims desk's ticket system: 12 people, a backlog of 700 tickets, and 6,000 closed ones.
import { lines } from "./data.js";

export const PEOPLE = [
  "Alexandra Konstantinopoulou-Whitfield", "Bartholomew Okonkwo-Featherstone", "Chloé Vandenberghe", "Devendra Subramaniam",
  "Eleni Papadopoulos", "Farid Rahmanzadeh", "Guðrún Sigurðardóttir", "Hiroshi Takahashi",
  "Imogen Castellanos", "Jerome Abernathy", "Kateryna Shevchenko", "Luis Fernando de la Cruz",
];

const TYPES = [
  { name: "Motor claim - third party liability review", minutes: 22 },
  { name: "Household contents claim", minutes: 18 },
  { name: "Travel cancellation and curtailment", minutes: 12 },
  { name: "Suspected fraud referral", minutes: 35 },
  { name: "Policy correction", minutes: 8 },
];

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const stamp = (time) => new Date(time).toISOString().slice(0, 16).replace("T", " ");
const isWeekend = (time) => [0, 6].includes(new Date(time).getUTCDay());
const table = (header, items, line) => lines(header, items.length, (index) => line(items[index]));

/** Everyone lacks one skill. */
const canDo = (person, type) => PEOPLE.indexOf(person) % TYPES.length !== TYPES.indexOf(type);

export class ClaimsDesk {
  open = new Map();
  closed = [];
  #count = 0;
  #seed = 1;

  /** `date` is the first morning, such as 2026-03-17. */
  constructor(date) {
    const today = Date.parse(date);
    for (let back = 1; this.closed.length < 6000; back++) {
      const day = today - back * DAY;
      for (let count = 0; count < 150 && !isWeekend(day); count++) {
        const ticket = this.#raise(day - DAY, day + DAY, "Normal");
        ticket.owner = this.#someoneFor(ticket.type);
        this.close(ticket.id, day + (9 + 8 * this.#random()) * HOUR);
      }
    }
    for (const ticket of this.arrive(700, date)) {
      if (this.#random() < 0.4) Object.assign(ticket, { owner: this.#someoneFor(ticket.type), state: "Open" });
    }
  }

  /** The minimal standard generator, so that every run has the same desk. */
  #random() {
    this.#seed = (this.#seed * 48271) % 2147483647;
    return this.#seed / 2147483647;
  }

  #pick(choices) {
    return choices[Math.floor(this.#random() * choices.length)];
  }

  #someoneFor(type) {
    return this.#pick(PEOPLE.filter((person) => canDo(person, type)));
  }

  #raise(opened, due, priority) {
    const id = `CLM-2026-${String(++this.#count).padStart(7, "0")}`;
    const ticket = { id, type: this.#pick(TYPES), priority, state: "New", owner: "", opened, due };
    this.open.set(id, ticket);
    return ticket;
  }

  /** New tickets, due from that day to a week later. */
  arrive(count, date) {
    const today = Date.parse(date);
    return Array.from({ length: count }, () => {
      const due = today + Math.floor(8 * this.#random()) * DAY + this.#pick([12, 15, 17]) * HOUR;
      return this.#raise(today - 6 * HOUR, due, this.#pick(["High", "Normal", "Normal", "Low"]));
    });
  }

  /** Urgent tickets, due within three hours. */
  emergency(count, time) {
    const now = Date.parse(`${time}Z`);
    return Array.from({ length: count }, () => this.#raise(now, now + 3 * HOUR, "Urgent"));
  }

  close(id, time) {
    const ticket = this.open.get(id);
    const pace = 0.8 + ((PEOPLE.indexOf(ticket.owner) + TYPES.indexOf(ticket.type)) % 5) / 10;
    const minutes = Math.round(ticket.type.minutes * pace * (0.7 + 0.6 * this.#random()));
    this.open.delete(id);
    this.closed.push({ ...ticket, minutes, closed: time });
  }

  exportOpen(tickets = [...this.open.values()]) {
    const line = (own) => [own.id, own.type.name, own.priority, own.state, own.owner, stamp(own.opened), stamp(own.due)].join();
    return table("Ticket,Category,Priority,Status,Assigned To,Created,Due", tickets, line);
  }

  /** Those closed from `date` on. */
  exportClosed(date = "2000-01-01") {
    const tickets = this.closed.filter((own) => own.closed >= Date.parse(date));
    const line = (own) => [own.id, own.type.name, own.owner, stamp(own.opened), stamp(own.closed), own.minutes].join();
    return table("Ticket,Category,Resolved By,Created,Resolved,Time Worked (min)", tickets, line);
  }

  /** Each person has one of the five weekdays off, and every third starts late. */
  exportRota() {
    const shift = (person, day) => (person % 5 === day ? "off" : person % 3 === 0 ? "10:00-18:00" : "09:00-17:00");
    const line = (person) => [PEOPLE[person], ...[0, 1, 2, 3, 4].map((day) => shift(person, day)), "30 min"].join();
    return lines("Name,Mon,Tue,Wed,Thu,Fri,Break", PEOPLE.length, line);
  }
}
