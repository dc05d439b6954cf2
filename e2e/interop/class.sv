// Runs the exported bench, and beside it the rest of rvs_pkg, on the program in verilator.interop.js.
module top;
  import rvs_pkg::*;

  rvs_tb bench ();

  initial begin
    automatic rvs_model model = new(rvs_seed());
    automatic rvs_variable steps = new(model, "steps");
    automatic rvs_variable broken = new(model, "broken");
    automatic always_e member;
    if ($test$plusargs("class")) begin
      automatic rvs_variable unknown = new(model, "nope");
      repeat (3) begin
        member = always_e'(steps.next());
        $display("class: %s %0d %0d", member.name(), steps.prev(), steps.done());
      end
      steps.reset();
      $display("class: %0d %0d [%s]", steps.prev(), always_same, model.error());
      repeat (2000) void'(broken.next());
      broken.reset();
      $display("class: [%s]", model.error());
      $display("class: %0d", unknown.next());
    end
    model.free();
  end
endmodule
