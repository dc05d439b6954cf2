// A test bench that logs the bench's row. Each export writes it anew, so change a copy.
//
// $ verilator --binary -j 0 -o sim rvs_pkg.sv rvs_tb.sv *.c
// $ obj_dir/sim +seed=7 +rows=1000 > sim.log
// $ rvs-playground verify PROGRAM.rvs --log sim.log --replay --seed 7
module rvs_tb;
  import rvs_pkg::*;

  // For +all_variables. A variable that another draws is then drawn twice a row.
  function automatic string draw_every_variable(rvs_model model);
    string text = "";
    for (int unsigned handle = 1; handle <= rvs_count(model.pointer); handle++) begin
      int unsigned value = rvs_next(model.pointer, handle);
      if (handle > 1) text = {text, " "};
      text = {text, $sformatf("%s=%0d", rvs_name(model.pointer, handle), value)};
    end
    return text;
  endfunction

  initial begin
    automatic rvs_model model = new(rvs_seed());
    automatic int rows;
    if (!$value$plusargs("rows=%d", rows)) rows = 1000;
    while (rows > 0 && model.error() == "") begin
      automatic string text;
      // verilator lint_off UNDRIVEN
      automatic rvs_row row;
      // verilator lint_on UNDRIVEN
      if ($test$plusargs("all_variables")) begin
        text = draw_every_variable(model);
      end else begin
        model.next_row(row);
        text = rvs_row_text(row);
      end
      if (model.error() == "") $display("%s", text);
      rows--;
    end
    model.report();
    model.free();
    $finish;
  end
endmodule
