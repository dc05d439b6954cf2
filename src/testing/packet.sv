`ifndef PACKET_SV
`define PACKET_SV
`include "uvm_macros.svh"
`define MAX_GAP 20

package packet_pkg;
  import uvm_pkg::*;

  parameter int unsigned MTU = 1500; // bytes
  localparam bit [31:0] BASE = 32'h8000_0000;

  typedef enum logic [1:0] { READ = 2'b00, WRITE = 2'b01, ATOMIC = 2'b11 } op_e;
  typedef bit [3:0] id_t;

  class packet #(parameter int BANK_BITS = 3) extends uvm_sequence_item;
    rand op_e op;
    rand bit [7:0] len; // beats
    rand bit [31:0] addr;
    rand bit [10:0] size;
    rand byte skew;
    rand id_t id;
    rand int unsigned gap;
    randc bit [BANK_BITS-1:0] bank;
    rand bit [7:0] payload[];
    int unsigned write_weight = 3;

    `uvm_object_param_utils_begin(packet#(BANK_BITS))
      `uvm_field_enum(op_e, op, UVM_ALL_ON)
      `uvm_field_int(len, UVM_ALL_ON | UVM_DEC)
    `uvm_object_utils_end

    constraint op_c { op dist { READ := 6, WRITE := write_weight, ATOMIC := 1 }; }
    constraint len_c { len dist { 0 := 1, [1:254] := 8, 255 := 1 }; }
    constraint addr_c {
      addr dist {
        [BASE : BASE + 'hFFF] :/ 9, // registers
        [32'hFFFF_0000 : $]   :/ 1  // boot ROM
      };
      addr[1:0] == 0;
    }
    constraint size_c {
      size inside { 64, 128, [1024:MTU] };
      payload.size() == size;
      soft skew inside { [-4:3] };
      if (op == ATOMIC) { len dist { 0 := 1, 1 := 1 }; } else { id != 0; }
    }
    extern constraint gap_c;

    covergroup seen;
      coverpoint len { bins low = { [0:15] }; }
    endgroup

    function new(string name = "packet; rand bit x;");
      super.new(name);
      if (len inside { 1, 2 }) `uvm_info("PKT", "short", UVM_LOW)
    endfunction : new

    extern virtual function string convert2string();
  endclass : packet

  constraint packet::gap_c { gap dist { 0 :/ 80, [1:`MAX_GAP] :/ 20 }; }
endpackage
`endif
