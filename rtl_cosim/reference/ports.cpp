/* All the C++ that Verilator asks for. */
#include "rtl_cosim/reference/ports.h"

#include <new>

#include "Vet1651.h"
#include "Vet6202.h"
#include "Vet6218r.h"
#include "Vet6226.h"
#include "Vetk6207.h"
#include "Vtm1620.h"
#include "Vtm1637.h"
#include "Vtm1638.h"
#include "Vtm1640.h"
#include "Vtm1650.h"

namespace
{

/* By default a context starts a thread for each core, though these models use none of them. */
struct OneThread : VerilatedContext {
    OneThread() { threads(1); }
};

template <class Model> struct Instance {
    OneThread context;
    Model model{&context};

    ~Instance()
    {
        model.final();
#ifdef VM_COVERAGE
        context.coveragep()->write("coverage.dat");
#endif
    }
};

template <class Model> bool instantiate(verilog_ports *ports)
{
    auto *instance = new (std::nothrow) Instance<Model>;
    if (!instance)
        return false;
    Model &model = instance->model;

    ports->rst_ni = &model.rst_ni;
    ports->osc_i = &model.osc_i;
    ports->stb_i = &model.stb_i;
    ports->clk_i = &model.clk_i;
    ports->dio_i = &model.dio_i;
    ports->key_i = &model.key_i;
    ports->ram_init_i = &model.ram_init_i[0];

    ports->dio_pull_o = &model.dio_pull_o;
    ports->in_frame_o = &model.in_frame_o;
    ports->grid_o = &model.grid_o;
    ports->reads_segments_o = &model.reads_segments_o;
    ports->segment_o = &model.segment_o;
    ports->written_o = &model.written_o;
    ports->ram_o = &model.ram_o[0];
    ports->keys_o = &model.keys_o;
    ports->grids_o = &model.grids_o;
    ports->display_on_o = &model.display_on_o;
    ports->sixteenths_o = &model.sixteenths_o;
    ports->address_o = &model.address_o;
    ports->fixed_address_o = &model.fixed_address_o;
    ports->read_mode_o = &model.read_mode_o;
    ports->scanning_o = &model.scanning_o;
    ports->sleep_o = &model.sleep_o;
    ports->seven_segment_o = &model.seven_segment_o;

    ports->instance = instance;
    ports->evaluate = [](void *self) { static_cast<Instance<Model> *>(self)->model.eval(); };
    ports->destroy = [](void *self) { delete static_cast<Instance<Model> *>(self); };
    return true;
}

} // namespace

/* A part with no Verilog fails the build. */
#pragma GCC diagnostic error "-Wswitch"

bool verilog_instantiate(verilog_ports *ports, segsim_part part)
{
    switch (part) {
    case SEGSIM_ET6202:
    case SEGSIM_TM1628:
    case SEGSIM_PT6964:
        return instantiate<Vet6202>(ports);
    case SEGSIM_ETK6207:
        return instantiate<Vetk6207>(ports);
    case SEGSIM_ET6218R:
        return instantiate<Vet6218r>(ports);
    case SEGSIM_ET1651:
    case SEGSIM_TM1651:
        return instantiate<Vet1651>(ports);
    case SEGSIM_ET6226:
        return instantiate<Vet6226>(ports);
    case SEGSIM_TM1637:
        return instantiate<Vtm1637>(ports);
    case SEGSIM_TM1638:
        return instantiate<Vtm1638>(ports);
    case SEGSIM_TM1640:
        return instantiate<Vtm1640>(ports);
    case SEGSIM_TM1650:
        return instantiate<Vtm1650>(ports);
    case SEGSIM_TM1620:
        return instantiate<Vtm1620>(ports);
    case SEGSIM_NO_PART:
    case SEGSIM_PART_END:
        break;
    }
    return false;
}
