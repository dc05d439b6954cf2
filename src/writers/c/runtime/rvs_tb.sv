// A test bench that logs every variable once a row. Each export writes it anew, so change a copy.
//
// $ verilator --binary -j 0 -o sim rvs_pkg.sv rvs_tb.sv *.c
// $ obj_dir/sim +seed=7 +rows=1000 > sim.log
// $ rvs-playground verify PROGRAM.rvs --log sim.log --replay --seed 7
module rvs_tb;
  import rvs_pkg::*;

  initial begin
    automatic rvs_model model = new(rvs_seed());
    automatic int rows;
    if (!$value$plusargs("rows=%d", rows)) rows = 1000;
    while (rows > 0 && model.error() == "") begin
      automatic string row = "";
      for (int unsigned handle = 1; handle <= rvs_count(model.pointer); handle++) begin
        automatic int unsigned value = rvs_next(model.pointer, handle);
        if (handle > 1) row = {row, " "};
        row = {row, $sformatf("%s=%0d", rvs_name(model.pointer, handle), value)};
      end
      if (model.error() == "") $display("%s", row);
      rows--;
    end
    model.report();
    model.free();
    $finish;
  end
endmodule
