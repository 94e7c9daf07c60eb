// Runs the core and the C model side by side, on random video and timing codes made here.
module lockstep;
    import "DPI-C" function chandle backporch_open(input string standard);
    import "DPI-C" function int backporch_clock(input chandle model, input int word,
                                                output int cvbs, output int luma, output int chroma);
    import "DPI-C" function void backporch_close(input chandle model);

    localparam int CLOCKS = 100000;
    logic clk = 0, reset = 1;
    logic [9:0] data = 0, cvbs, luma, chroma;
    int expected[3];
    chandle model;

    // pal's DDS, 44 clocks before 0H.
    bp_encoder core (clk, reset, 2'd1, 1'b0, 2'd0, 10'd1, 24'hC65C25, 23'd329984, data, cvbs, luma, chroma);

    initial begin
        model = backporch_open("pal");
        if (model == null) $fatal(1, "FAIL: no model");
        #1 clk = 1;
        #1 {clk, reset} = 0;
        for (int clock = 0; clock < CLOCKS; clock++) begin
            case (clock % 1728)
                0: data = 10'h3FF;
                1, 2: data = 0;
                3: data = 10'h274;
                default: data = 10'($urandom);
            endcase
            void'(backporch_clock(model, int'(data), expected[0], expected[1], expected[2]));
            if ({cvbs, luma, chroma} !== {expected[0][9:0], expected[1][9:0], expected[2][9:0]})
                $fatal(1, "FAIL: clock %0d: CVBS is %0d, and the model's %0d", clock, cvbs, expected[0]);
            #1 clk = 1;
            #1 clk = 0;
        end
        backporch_close(model);
        $display("PASS: %0d clocks", CLOCKS);
        $finish;
    end
endmodule
