// Draws from an Rvs program in SystemVerilog. Compile it with the .c files beside it.
//
//   rvs_model model = new(rvs_seed());
//   rvs_row row;
//   model.next_row(row);
//   $display("len=%0d", row.len);
//
// A fault never stops the simulation: it is printed, and model.error() has it. A variable's draw
// then gives 0, and a row ends there, with the rest of its values as they were.

// verilator lint_off DECLFILENAME
// verilator lint_off SYMRSVDWORD
// verilator lint_off UNUSEDPARAM
package rvs_pkg;
  // @ENUMS
  // The bench's row: every variable that is no constant and that no other variable draws.
  typedef struct packed {
    // @FIELDS
  } rvs_row;

  // A row as a line of a log, with the program's own names.
  function automatic string rvs_row_text(rvs_row row);
    string text = "";
    // @PRINT_FIELDS
    return text;
  endfunction

  // The calls of rvs.h. Here rvs_model_error gives "" where there is no error.
  import "DPI-C" function chandle rvs_model_create(int unsigned seed);
  import "DPI-C" function int unsigned rvs_get(chandle model, string name);
  import "DPI-C" function void rvs_next_row(chandle model);
  import "DPI-C" function int unsigned rvs_next(chandle model, int unsigned handle);
  import "DPI-C" function int unsigned rvs_prev(chandle model, int unsigned handle);
  import "DPI-C" rvs_dpi_done = function bit rvs_done(chandle model, int unsigned handle);
  import "DPI-C" function void rvs_reset(chandle model, int unsigned handle);
  import "DPI-C" rvs_dpi_error = function string rvs_model_error(chandle model);
  import "DPI-C" function void rvs_model_clear_error(chandle model);
  import "DPI-C" function void rvs_model_free(chandle model);
  import "DPI-C" function int unsigned rvs_count(chandle model);
  import "DPI-C" function string rvs_name(chandle model, int unsigned handle);
  import "DPI-C" function longint rvs_dpi_seed(string text);

  // The seed that +seed= gives, in decimal or 0x hex, or else 0.
  function automatic int unsigned rvs_seed();
    string text;
    longint seed = 0;
    if ($value$plusargs("seed=%s", text)) seed = rvs_dpi_seed(text);
    if (seed < 0) $fatal(1, "+seed takes a number from 0 to 4294967295, not \"%s\"", text);
    return seed[31:0];
  endfunction

  class rvs_model;
    chandle pointer;
    local bit reported[string];

    function new(int unsigned seed);
      pointer = rvs_model_create(seed);
      report();
    endfunction

    // The row is no result, since early Verilator 5 cannot return one of over 64 bits.
    function void next_row(output rvs_row row);
      rvs_next_row(pointer);
      report();
      // @READ_FIELDS
    endfunction

    // The latest fault with its place, or "".
    function string error();
      return rvs_model_error(pointer);
    endfunction

    // Prints the error, unless it has been printed before.
    function void report();
      string message = rvs_model_error(pointer);
      if (message != "" && reported.exists(message) == 0) $display("rvs: ERROR %s", message);
      reported[message] = 1;
    endfunction

    function void free();
      rvs_model_free(pointer);
      pointer = null;
    endfunction
  endclass

  class rvs_variable;
    local rvs_model model;
    local int unsigned handle;

    // A field is "S::a".
    function new(rvs_model owner, string name);
      model = owner;
      handle = rvs_get(model.pointer, name);
      if (handle == 0 && rvs_count(model.pointer) > 0)
        $display("rvs: ERROR there is no variable named %s", name);
    endfunction

    function int unsigned next();
      int unsigned value = rvs_next(model.pointer, handle);
      if (value == 0) model.report();
      return value;
    endfunction

    function int unsigned prev();
      return rvs_prev(model.pointer, handle);
    endfunction

    function bit done();
      return rvs_done(model.pointer, handle);
    endfunction

    function void reset();
      rvs_reset(model.pointer, handle);
    endfunction
  endclass
endpackage
// verilator lint_on UNUSEDPARAM
// verilator lint_on SYMRSVDWORD
// verilator lint_on DECLFILENAME
