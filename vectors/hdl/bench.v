// Checks the core against a vector set on every clock: the outputs, and any taps that the set has.
//   +set=DIR     the set
//   +dump=FILE   also write the core's CVBS, for `backporch vectors compare`
//   +vcd=FILE    also write the core's signals
// Prints PASS, or else FAIL with the first mismatch and stops with an error.
module bench;
    localparam SIGNALS = 19, TAPS = 16;
    localparam VERSION = 0, KIND = 1, STANDARD = 2, FREE = 3, OTHER_SETTINGS = 4, FRAME = 5, LINE = 6,
               PHASE = 7, REMAINDER = 8, CLOCKS = 9, TAP_MASK = 11;

    reg [31:0] setup [0:11];
    reg clk = 0, reset = 1;
    reg [23:0] stimulus = 0;
    wire [9:0] cvbs, luma, chroma, sine, cosine;
    wire [23:0] phase;
    reg dds_alone;

    bp_encoder core (clk, reset, setup[STANDARD][1:0], setup[FREE][0], setup[FRAME][1:0], setup[LINE][9:0],
                     setup[PHASE][23:0], setup[REMAINDER][22:0], stimulus[9:0], cvbs, luma, chroma);
    bp_dds dds (clk, reset, setup[PHASE][23:0], setup[REMAINDER][22:0], stimulus, setup[STANDARD] == 2,
                setup[FREE][0], 1'b0, 24'd0, 1'b0, phase, sine, cosine);

    /* verilator lint_off WIDTH */
    reg [8*8-1:0] name;
    reg [23:0] seen;
    task look(input integer signal);
        case (signal)
            0: begin name = "decoder"; seen = core.decoder.state; end
            1: begin name = "fvh"; seen = core.fvh; end
            2: begin name = "word"; seen = core.word; end
            3: begin name = "line"; seen = core.line; end
            4: begin name = "frame"; seen = core.frame; end
            5: begin name = "phase"; seen = dds_alone ? phase : core.phase; end
            6: begin name = "sine"; seen = dds_alone ? sine : core.sine; end
            7: begin name = "cosine"; seen = dds_alone ? cosine : core.cosine; end
            8: begin name = "sync"; seen = core.base; end
            9: begin name = "gate"; seen = core.gate; end
            10: begin name = "burst"; seen = core.burst; end
            11: begin name = "y"; seen = core.gate ? core.y : 0; end
            12: begin name = "u"; seen = core.gate ? core.u : 0; end
            13: begin name = "v"; seen = core.gate ? core.v : 0; end
            14: begin name = "u_keyed"; seen = $unsigned(core.modulator.u_keyed); end
            15: begin name = "v_keyed"; seen = $unsigned(core.modulator.v_keyed); end
            16: begin name = "luma"; seen = luma; end
            17: begin name = "chroma"; seen = chroma; end
            default: begin name = "cvbs"; seen = cvbs; end
        endcase
    endtask

    reg [8*1000-1:0] folder, path;
    reg [23:0] expected;
    reg [SIGNALS-1:0] checked;
    integer files [0:SIGNALS-1];
    integer stimulus_file, dump, clock, k, c;

    // Several times faster than $fscanf.
    task read_word(input integer file);
        begin
            expected = 0;
            c = $fgetc(file);
            if (c < 0) $fatal(1, "FAIL: a file of the set ends at clock %0d", clock);
            while (c > 10) begin
                if (c >= "0") expected = {expected[19:0], c[3:0] + (c[6] ? 4'd9 : 4'd0)};
                c = $fgetc(file);
            end
        end
    endtask

    initial begin
        if (!$value$plusargs("set=%s", folder)) $fatal(1, "FAIL: give +set=DIR");
        $sformat(path, "%0s/setup.hex", folder);
        $readmemh(path, setup);
        if (setup[VERSION] !== 1) $fatal(1, "FAIL: %0s is missing, or of another version", path);
        if (setup[KIND] > 1 || setup[STANDARD] > 2 || setup[OTHER_SETTINGS] != 0)
            $fatal(1, "FAIL: the core has only the default encoder and its DDS, in pal and ntsc");

        $sformat(path, "%0s/stimulus.hex", folder);
        stimulus_file = $fopen(path, "r");
        if (stimulus_file == 0) $fatal(1, "FAIL: cannot open %0s", path);
        dds_alone = setup[KIND] == 1;
        checked = dds_alone ? 'b11100000 : {3'b111, setup[TAP_MASK][TAPS-1:0]};
        for (k = 0; k < SIGNALS; k = k + 1) if (checked[k]) begin
            look(k);
            $sformat(path, "%0s/%0s.hex", folder, name);
            files[k] = $fopen(path, "r");
            if (files[k] == 0) $fatal(1, "FAIL: cannot open %0s", path);
        end
        dump = 0;
        if ($value$plusargs("dump=%s", path)) dump = $fopen(path, "w");
`ifndef VERILATOR
        if ($value$plusargs("vcd=%s", path)) begin
            $dumpfile(path);
            $dumpvars(1, core);
        end
`endif

        #1 clk = 1;
        #1 {clk, reset} = 0;
        for (clock = 0; clock < setup[CLOCKS]; clock = clock + 1) begin
            read_word(stimulus_file);
            stimulus = expected;
            if (dump != 0) $fwrite(dump, "%h\n", cvbs);
            for (k = 0; k < SIGNALS; k = k + 1) if (checked[k]) begin
                look(k);
                read_word(files[k]);
                if (seen !== expected)
                    $fatal(1, "FAIL: clock %0d: %0s is %0h, not %0h", clock, name, seen, expected);
            end
            #1 clk = 1;
            #1 clk = 0;
        end
        if (dump != 0) $fclose(dump);
        $display("PASS: %0d clocks", clock);
        $finish;
    end
endmodule
