/** The keywords of IEEE 1800-2023, annex B. */
const KEYWORDS = `accept_on alias always always_comb always_ff always_latch and assert assign assume
  automatic before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez cell
  chandle checker class clocking cmos config const constraint context continue cover covergroup
  coverpoint cross deassign default defparam design disable dist do edge else end endcase endchecker
  endclass endclocking endconfig endfunction endgenerate endgroup endinterface endmodule endpackage
  endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event eventually
  expect export extends extern final first_match for force foreach forever fork forkjoin function
  generate genvar global highz0 highz1 if iff ifnone ignore_bins illegal_bins implements implies
  import incdir include initial inout input inside instance int integer interconnect interface
  intersect join join_any join_none large let liblist library local localparam logic longint
  macromodule matches medium modport module nand negedge nettype new nexttime nmos nor
  noshowcancelled not notif0 notif1 null or output package packed parameter pmos posedge primitive
  priority program property protected pull0 pull1 pulldown pullup pulsestyle_ondetect
  pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime ref reg reject_on
  release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually
  s_nexttime s_until s_until_with scalared sequence shortint shortreal showcancelled signed small
  soft solve specify specparam static string strong strong0 strong1 struct super supply0 supply1
  sync_accept_on sync_reject_on table tagged task this throughout time timeprecision timeunit tran
  tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0 unsigned until
  until_with untyped use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while
  wildcard wire with within wor xnor xor`;

/** The package `std`, which every scope sees, and the methods that every class has. */
const BUILT_IN = `std mailbox process semaphore weak_reference randomize pre_randomize post_randomize
  rand_mode constraint_mode srandom get_randstate set_randstate`;

const RESERVED = `${KEYWORDS} ${BUILT_IN}`.split(/\s+/);

/** A tool may refuse a name past 1,024 characters. */
const LONGEST_NAME = 1000;

/** Gives out the names of one SystemVerilog scope. */
export class Names {
  /** Each name that is taken, with the last number that was put after it. */
  private readonly uses: Map<string, number>;

  constructor(taken: Iterable<string> = []) {
    this.uses = new Map([...RESERVED, ...taken].map((name) => [name, 1]));
  }

  /** A scope within this one, whose names hide none that has been given out here. */
  inner(): Names {
    return new Names(this.uses.keys());
  }

  has(name: string): boolean {
    return this.uses.has(name);
  }

  /** `Op::Read` becomes `Op_Read`. A name that is taken or reserved gets a number: `Op_Read_2`. */
  take(wanted: string): string {
    const base = wanted.replaceAll('::', '_').slice(0, LONGEST_NAME);
    let number = this.uses.get(base) ?? 0;
    let name = base;
    while (this.uses.has(name)) name = `${base}_${++number}`;
    this.uses.set(name, 1).set(base, Math.max(number, 1));
    return name;
  }

  /** The same for several, where a name that needs no change is never given to another. */
  takeAll(wanted: readonly string[]): string[] {
    const kept = wanted.map((name) =>
      this.has(name) || name.includes('::') ? undefined : this.take(name),
    );
    return kept.map((name, i) => name ?? this.take(wanted[i]));
  }
}
