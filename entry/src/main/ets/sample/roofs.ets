/** In English, then in Chinese. */
export type Words = string[];

export interface Roof {
  title: Words;
  description: Words;
  /** In square metres. */
  area: number;
}

/** Made-up buildings, newest first. */
export const ROOFS: Roof[] = [
  {
    title: ['Harbour warehouse', '港口仓库'], area: 2880,
    description: ['Flat membrane roof with two siphonic lines. Water stands in the north-east bay after heavy rain.',
      '卷材平屋面，设两路虹吸排水。大雨后东北跨有积水。']
  },
  {
    title: ['Station canopy, platform 2', '车站二号站台雨棚'], area: 610,
    description: ['Standing-seam canopy with a valley gutter. The survey needs a night closure.',
      '直立锁边雨棚，带内天沟。勘测需在夜间封闭站台。']
  },
  {
    title: ['Library reading room', '图书馆阅览室'], area: 420,
    description: ['Green roof on 80 mm of substrate. All outlets were cleared and flow-tested.',
      '种植屋面，基质厚 80 毫米。雨水口均已清理并通水测试。']
  },
  {
    title: ['Riverside primary school', '滨河小学教学楼'], area: 1350,
    description: ['Three classroom wings. The ceiling below the east wing shows damp patches.',
      '共三栋教学楼，东楼顶层天花板有渗水痕迹。']
  },
  {
    title: ['Hospital east wing', '医院东院区'], area: 1960,
    description: ['Ballasted roof with dense plant. Access is by permit from the estates office.',
      '压铺屋面，设备密集。上屋面须经后勤部门批准。']
  },
  {
    title: ['Cold store', '冷链仓库'], area: 3400,
    description: ['Insulated steel deck. The outlets are heated to keep them free of ice.',
      '保温钢屋面，雨水口带电伴热，防止冬季结冰。']
  },
  {
    title: ['Market hall', '中心菜市场'], area: 1120,
    description: ['Barrel vaults over box gutters. Two downpipes have cracked at the collar.',
      '拱形屋面配箱形天沟，两根雨水管接口处开裂。']
  },
  {
    title: ['Sports centre', '全民健身中心'], area: 4150,
    description: ['Long-span roof over the pool and courts, relined in the spring.',
      '泳池和球馆上方的大跨度屋面，春季已重做防水。']
  },
  {
    title: ['Bus depot', '公交停车场'], area: 5200,
    description: ['North-light roof. Soot builds up quickly in the gutters over the wash bay.',
      '锯齿形屋面，洗车区上方的天沟积灰很快。']
  },
  {
    title: ['Data centre, hall B', '数据中心 B 栋'], area: 2600,
    description: ['Two waterproof layers with leak sensors. Each bay has its own overflow.',
      '双层防水并设漏水检测，每跨均有独立溢流口。']
  },
  {
    title: ['Museum annex', '博物馆附楼'], area: 780,
    description: ['Zinc roof around a glazed court. No drilling is allowed above the galleries.',
      '钛锌板屋面环绕玻璃中庭，展厅上方禁止钻孔。']
  },
  {
    title: ['Garden flats, block 3', '花园小区三号楼'], area: 540,
    description: ['Bitumen roof with shared terraces. Residents report slow drainage.',
      '沥青卷材屋面，带公共露台。住户反映排水缓慢。']
  },
  {
    title: ['Airport cargo shed', '机场货运站'], area: 7800,
    description: ['Trapezoidal steel sheets. The siphonic system was tested at design flow.',
      '压型钢板屋面，虹吸系统已按设计流量完成测试。']
  },
  {
    title: ['Theatre fly tower', '剧院舞台塔楼'], area: 260,
    description: ['A small, high roof with smoke vents. A harness is needed throughout.',
      '屋面小而高，设有排烟窗，全程须系安全带。']
  },
  {
    title: ['Multi-storey car park', '立体停车楼'], area: 2300,
    description: ['Open top deck with channels at the ramps. Grit traps are emptied yearly.',
      '顶层露天，坡道处设排水沟，沉砂井每年清理。']
  },
  {
    title: ['Brewery bottling hall', '啤酒厂灌装车间'], area: 1680,
    description: ['Steam vents soften the membrane nearby. Check the seams around them.',
      '排汽口附近的卷材已软化，需检查周边接缝。']
  },
  {
    title: ['University laboratories', '大学实验楼'], area: 1240,
    description: ['Fume stacks cross the roof. Work only while the extractors are off.',
      '屋面布有通风柜排风管，须在停机后作业。']
  },
  {
    title: ['Fire station', '消防救援站'], area: 690,
    description: ['Warm roof over the engine bays, with a drill tower at the south end.',
      '车库上方为保温屋面，南端设有训练塔。']
  },
  {
    title: ['Shopping centre atrium', '购物中心中庭'], area: 1500,
    description: ['Glass roof that drains to a ring gutter. Leaves collect on the west side.',
      '玻璃采光顶排向环形天沟，西侧容易堆积落叶。']
  },
  {
    title: ['Ferry terminal', '轮渡客运站'], area: 930,
    description: ['Exposed to salt spray. The steel gratings were replaced with stainless ones.',
      '长期受盐雾侵蚀，钢制箅子已换为不锈钢。']
  },
  {
    title: ['Hotel roof café', '酒店屋顶咖啡厅'], area: 380,
    description: ['Timber decking on pedestals. The outlets lie under marked hatches.',
      '架空木地板，雨水口位于带标记的检修口下方。']
  },
  {
    title: ['Print works', '印刷厂车间'], area: 2100,
    description: ['Surveyed before solar panels were fitted. Replaced by a later survey.',
      '安装光伏板之前的勘测，已由新的勘测取代。']
  },
  {
    title: ['Town hall extension', '政务中心扩建楼'], area: 860,
    description: ['Inverted roof with paving. It was handed over with no defects.',
      '倒置式屋面，上铺地砖，验收时未发现缺陷。']
  },
  {
    title: ['Old textile mill', '老纺织厂'], area: 1740,
    description: ['Slate roof with lead valleys. The building has since been converted.',
      '石板瓦屋面配铅皮天沟，建筑现已改作他用。']
  },
  {
    title: ['Pumping station', '排涝泵站'], area: 150,
    description: ['Concrete slab with spouts through the parapet. It is no longer in use.',
      '混凝土屋面，经女儿墙水舌排水，现已停用。']
  }
];
